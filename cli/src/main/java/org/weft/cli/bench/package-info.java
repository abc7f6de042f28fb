/** The measurements of {@code weft bench}, each a ratio of two sides measured in one run. */
@NullMarked
package org.weft.cli.bench;

import org.jspecify.annotations.NullMarked;
