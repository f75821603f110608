/** Simulated control units that answer diagnostic requests. */
@NullMarked
package org.packscope.simulator.ecu;

import org.jspecify.annotations.NullMarked;
