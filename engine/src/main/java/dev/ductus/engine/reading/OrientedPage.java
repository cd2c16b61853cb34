package dev.ductus.engine.reading;

import dev.ductus.document.image.GreyImage;

/**
 * The result of the orient stage.
 *
 * @param image the page with dark ink on light paper, so a negative has been inverted; it is not turned
 * @param body the view in which the page reads best
 */
record OrientedPage(GreyImage image, OrientationCandidate body) {}
