/** The Mitsubishi i-MiEV, Peugeot iOn and Citroën C-Zero. */
@NullMarked
package org.packscope.battery.imiev;

import org.jspecify.annotations.NullMarked;
