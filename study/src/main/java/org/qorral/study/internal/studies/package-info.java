/** The studies, one class each. */
@NullMarked
package org.qorral.study.internal.studies;

import org.jspecify.annotations.NullMarked;
