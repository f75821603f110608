/** Smart Batteries, Texas Instruments gauges and the laptop's own battery. */
@NullMarked
package org.packscope.battery.gauge;

import org.jspecify.annotations.NullMarked;
