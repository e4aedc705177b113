/** What a vQPU and its clients share besides the generated messages. */
@NullMarked
package org.qorral.proto;

import org.jspecify.annotations.NullMarked;
