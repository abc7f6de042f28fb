/**
 * The protocol of {@code weft serve}, which docs/programming/python.md specifies. It may use the
 * API and the model's public types.
 */
@NullMarked
package org.weft.cli.serve;

import org.jspecify.annotations.NullMarked;
