/** A simulated Mitsubishi i-MiEV, Peugeot iOn or Citroën C-Zero with known truth. */
@NullMarked
package org.packscope.simulator.imiev;

import org.jspecify.annotations.NullMarked;
