/** Replays the recorded answers of an OBDb repository. */
@NullMarked
package org.packscope.simulator.obdb;

import org.jspecify.annotations.NullMarked;
