/** Reads problems and solutions from files, finding the format from the content. */
@NullMarked
package org.qorral.pce.io;

import org.jspecify.annotations.NullMarked;
