/**
 * Reads the text and settings that users give, and reports their mistakes. Public API. It uses
 * Typesafe Config, Commons IO and Text, guessencoding, and no other part of Weft.
 */
@NullMarked
package org.weft.model.input;

import org.jspecify.annotations.NullMarked;
