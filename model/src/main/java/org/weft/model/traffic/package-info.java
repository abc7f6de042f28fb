/**
 * METANET and L-METANET: a readable scalar model, and a batched one on the Vector API. It may use
 * the public packages and Hipparchus.
 *
 * <pre>
 * Equations                Scalar model                   Vector model
 * 1      density           Equations.nextDensity          VectorRoad.conserve
 * 2      inflow            TrafficModel.passOn            VectorRoad.receive
 * 3, 20  speed             Equations.nextSpeed            VectorRoad.relaxAndConvect and the next
 * 4      natural speed     FundamentalDiagram.speed       VectorRoad.findNaturalSpeeds
 * 5      flow              Equations.flow                 VectorRoad.send
 * 6–11   entries, queues   Equations.entryFlow, nextQueue VectorOrigins.serve
 * 16     speed limit       FundamentalDiagram.speed       VectorRoad.relaxAndConvect
 * 18, 19 capacity          FundamentalDiagram.capacity    the same
 * 61–71  lane changes      LaneChanges                    VectorLaneChanges
 * </pre>
 */
@NullMarked
package org.weft.model.traffic;

import org.jspecify.annotations.NullMarked;
