// Blending, with OpenGL's factors and equations, in linear light.
#ifndef PIPELINE_BLEND_H
#define PIPELINE_BLEND_H

#include "pipeline/output/color_buffer.h"

// One channel of a colour, with that colour's alpha.
typedef struct channel {
    vf value, alpha;
} channel;

INLINE vf blend_factor(rst_factor factor, float by_default, channel source, channel destination) {
    switch (factor) {
    case RST_FACTOR_ZERO:
        return vf_all(0);
    case RST_FACTOR_ONE:
        return vf_all(1);
    case RST_FACTOR_SOURCE_COLOR:
        return source.value;
    case RST_FACTOR_ONE_MINUS_SOURCE_COLOR:
        return 1.0F - source.value;
    case RST_FACTOR_SOURCE_ALPHA:
        return source.alpha;
    case RST_FACTOR_ONE_MINUS_SOURCE_ALPHA:
        return 1.0F - source.alpha;
    case RST_FACTOR_DESTINATION_COLOR:
        return destination.value;
    case RST_FACTOR_ONE_MINUS_DESTINATION_COLOR:
        return 1.0F - destination.value;
    case RST_FACTOR_DESTINATION_ALPHA:
        return destination.alpha;
    case RST_FACTOR_ONE_MINUS_DESTINATION_ALPHA:
        return 1.0F - destination.alpha;
    default:
        return vf_all(by_default);
    }
}

INLINE vf blend_channel(rst_blend blend, channel source, channel destination) {
    source.value = vf_clamp(source.value, 0, 1);
    vf incoming = source.value * blend_factor(blend.source, 1, source, destination);
    vf stored = destination.value * blend_factor(blend.destination, 0, source, destination);
    switch (blend.equation) {
    case RST_EQUATION_SUBTRACT:
        return incoming - stored;
    case RST_EQUATION_REVERSE_SUBTRACT:
        return stored - incoming;
    case RST_EQUATION_MIN:
        return vf_min(source.value, destination.value);
    case RST_EQUATION_MAX:
        return vf_max(source.value, destination.value);
    default:
        return incoming + stored;
    }
}

INLINE rgba blend_colors(rgba source, rgba stored, rst_blend color, rst_blend alpha) {
    vf a = vf_clamp(source.alpha, 0, 1), b = stored.alpha;
    return (rgba){{blend_channel(color, (channel){source.rgb.x, a}, (channel){stored.rgb.x, b}),
                   blend_channel(color, (channel){source.rgb.y, a}, (channel){stored.rgb.y, b}),
                   blend_channel(color, (channel){source.rgb.z, a}, (channel){stored.rgb.z, b})},
                  blend_channel(alpha, (channel){a, a}, (channel){b, b})};
}

INLINE rgba rgba_select(vmask mask, rgba a, rgba b) {
    return (rgba){v3_select(mask, a.rgb, b.rgb), vf_select(mask, a.alpha, b.alpha)};
}

// Blends one colour into the given lanes of each sample of a block. Away from edges, the samples of
// a pixel are equal, and so are the results.
INLINE void blend_block(const tile_grid *grid, color_buffer *colors, int block,
                        const uint32_t lanes[], rgba source, rst_blend color, rst_blend alpha) {
    split_colors(grid, colors, block);
    vi before = vi_all(0), after = before;
    bool known = false;
    for (int sample = 0; sample < grid->samples; sample++) {
        int index = color_index(grid, block, sample);
        vi *stored = &colors->pixels.at[index];
        vmask covered = mask_from_bits(lanes[sample]);
        if (!lanes[sample])
            continue;
        if (!known || (lanes[sample] & ~mask_bits(vi_equal(*stored, before)))) {
            before = *stored;
            after = encode_pixels(blend_colors(source, decode_pixels(before), color, alpha));
            known = true;
        }
        *stored = vi_select(covered, after, *stored);
        if (grid->frame->params.outputs.linear) {
            rgba light = load_light(&colors->linear, index);
            store_light(&colors->linear, index,
                        rgba_select(covered, blend_colors(source, light, color, alpha), light));
        }
    }
}

#endif
