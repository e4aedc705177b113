/** Reading and writing files in one way everywhere: users' text, JSON, hashes and atomic writes. */
@NullMarked
package org.qorral.circuit.io;

import org.jspecify.annotations.NullMarked;
