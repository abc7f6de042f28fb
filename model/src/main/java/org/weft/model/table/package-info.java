/**
 * Reads tables however they were saved (text, workbooks, SUMO's XML), and writes them as CSV. It
 * may use {@code model.input}, {@code model.output}, Commons CSV and fastexcel.
 */
@NullMarked
package org.weft.model.table;

import org.jspecify.annotations.NullMarked;
