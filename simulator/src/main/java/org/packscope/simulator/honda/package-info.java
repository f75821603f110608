/** Honda's batteries, simulated from Honda's documents. */
@NullMarked
package org.packscope.simulator.honda;

import org.jspecify.annotations.NullMarked;
