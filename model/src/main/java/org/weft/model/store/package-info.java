/**
 * Output folders: locking them, and keeping users' files and inputs from being overwritten. It may
 * use the model.
 */
@NullMarked
package org.weft.model.store;

import org.jspecify.annotations.NullMarked;
