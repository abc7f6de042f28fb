/**
 * Output folders: the store of results that a later command goes on with, and the check that keeps
 * users' files from being overwritten.
 */
@NullMarked
package org.weft.model.store;

import org.jspecify.annotations.NullMarked;
