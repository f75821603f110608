/** Honda's Mobile Power Pack e: and the batteries of its cars, read as Honda documents it. */
@NullMarked
package org.packscope.battery.honda;

import org.jspecify.annotations.NullMarked;
