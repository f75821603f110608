/** What every kind of battery provides, and the list of those kinds. */
@NullMarked
package org.packscope.battery;

import org.jspecify.annotations.NullMarked;
