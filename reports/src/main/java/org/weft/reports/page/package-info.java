/** The HTML reports of result folders, built from the folders' data files alone. */
@NullMarked
package org.weft.reports.page;

import org.jspecify.annotations.NullMarked;
