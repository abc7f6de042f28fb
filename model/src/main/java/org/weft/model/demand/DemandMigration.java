package org.weft.model.demand;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;

/**
 * Keeps the scenarios of earlier releases opening. Their demand tables could name ramps in a
 * national code page. The scenario's own ids show which, so nothing is guessed.
 */
final class DemandMigration {
  private static final List<String> RELEASED_ENCODINGS =
      List.of(
          "UTF-8 cp1252 cp1250 cp1251 cp1253 cp1254 cp1255 cp1256 cp1257 MS874 GB18030 MS932 MS949 Big5 MacRoman cp850 cp866"
              .split(" ", -1));

  private DemandMigration() {}

  /** The table in UTF-8 if one of those encodings spells its ids, and otherwise as it is. */
  static byte[] toUtf8(byte[] table, List<String> ids) {
    List<String> national = ids.stream().filter(id -> id.chars().anyMatch(c -> c > 127)).toList();
    if (national.isEmpty()) {
      return table;
    }
    return RELEASED_ENCODINGS.stream()
        .filter(Charset::isSupported)
        .map(encoding -> new String(table, Charset.forName(encoding)))
        .filter(text -> !text.contains("\0") && national.stream().allMatch(text::contains))
        .findFirst()
        .map(text -> text.getBytes(StandardCharsets.UTF_8))
        .orElse(table);
  }
}
