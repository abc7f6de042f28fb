/** The binary form that the learner's files share: a kind, a format version and a checksum. */
@NullMarked
package org.weft.learner.format;

import org.jspecify.annotations.NullMarked;
