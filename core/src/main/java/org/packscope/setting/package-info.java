/** Options that change how a battery is read or judged. */
@NullMarked
package org.packscope.setting;

import org.jspecify.annotations.NullMarked;
