/**
 * From a spec to a plan with nothing left open, and from a plan to a run that advances step by
 * step.
 */
@NullMarked
package org.qorral.pce.run;

import org.jspecify.annotations.NullMarked;
