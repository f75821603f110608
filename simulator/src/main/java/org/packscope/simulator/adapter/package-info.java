/** Emulated ELM327, STN and slcan adapters, with their limits and faults. */
@NullMarked
package org.packscope.simulator.adapter;

import org.jspecify.annotations.NullMarked;
