/** Smart Batteries and TI gauges, encoded from their documents. */
@NullMarked
package org.packscope.simulator.gauge;

import org.jspecify.annotations.NullMarked;
