/**
 * Cluster nodes, their membership and their certificates. It knows no actor of any role: each
 * module starts its own through {@link org.weft.cluster.NodeActors}.
 */
@NullMarked
package org.weft.cluster;

import org.jspecify.annotations.NullMarked;
