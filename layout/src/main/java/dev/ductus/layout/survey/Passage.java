package dev.ductus.layout.survey;

import dev.ductus.document.Box;
import dev.ductus.document.image.GreyImage;
import dev.ductus.layout.View;
import java.util.List;

/**
 * Writing that stands one way and has one size.
 *
 * @param area on the page
 * @param poses the ways in which it may stand, the likeliest first
 * @param lineHeight in the page's pixels; 0 if no writing was seen
 * @param paper the grey of its ground on the page
 */
public record Passage(Box area, List<Pose> poses, double lineHeight, int paper) {
    /** A passage in one of its poses, as the line finder takes it. {@code paper} is the grey of its ground in the view. */
    public record Posed(Pose pose, View view, double lineHeight, int paper) {}

    public Posed in(Pose pose, GreyImage page) {
        return new Posed(pose, pose.view(page, area, paper), lineHeight, pose.negative() ? 255 - paper : paper);
    }
}
