package org.weft.cluster.status;

import java.util.List;

/**
 * What a node says about itself.
 *
 * @param address its {@code HOST:PORT}
 * @param roles its cluster roles
 * @param version Weft's version
 * @param build the digest of its modules
 * @param heapUsedBytes the Java heap in use
 * @param heapMaxBytes the most that the heap may grow to
 */
public record NodeReport(
    String address,
    List<String> roles,
    String version,
    String build,
    long heapUsedBytes,
    long heapMaxBytes) {}
