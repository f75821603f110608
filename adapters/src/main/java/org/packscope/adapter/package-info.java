/** Links to real batteries. */
@NullMarked
package org.packscope.adapter;

import org.jspecify.annotations.NullMarked;
