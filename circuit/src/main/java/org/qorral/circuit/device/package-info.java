/**
 * Devices: their calibration figures, the files that hold them, and the noise that follows from
 * them.
 */
@NullMarked
package org.qorral.circuit.device;

import org.jspecify.annotations.NullMarked;
