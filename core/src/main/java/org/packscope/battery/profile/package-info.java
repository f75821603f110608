/** Any car that an OBDb profile describes. */
@NullMarked
package org.packscope.battery.profile;

import org.jspecify.annotations.NullMarked;
