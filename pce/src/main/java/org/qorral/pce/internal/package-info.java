/**
 * The optimisers at work: searches that advance step by step and can be saved between steps. Not
 * public API.
 */
@NullMarked
package org.qorral.pce.internal;

import org.jspecify.annotations.NullMarked;
