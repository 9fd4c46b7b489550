// Between pixels, which are sRGB bytes, and linear light.
//
// The curves are minimax polynomials, within 0.06 (decoding) and 0.09 (encoding) of a byte's step.
// So a byte that is decoded and encoded again comes back unchanged.
#ifndef STAGES_COLOR_H
#define STAGES_COLOR_H

#include "pipeline/stages/v3.h"

typedef struct rgba {
    v3 rgb;
    vf alpha;
} rgba;

// From 0 to 1.
INLINE vf decode_srgb(vf c) {
    vf curve = 0.0010461741F +
               c * (0.028406044F + c * (0.56036265F + c * (0.52652621F + c * -0.11679828F)));
    return vf_select(vf_less(c, vf_all(0.04045F)), c * (1 / 12.92F), curve);
}

// To a byte. The curve is a polynomial in the square root.
INLINE vi encode_srgb(vf linear) {
    linear = vf_clamp(linear, 0, 1);
    vf root = vf_sqrt(linear);
    vf even = -10.228380F + linear * (-357.72752F + linear * -414.08384F);
    vf odd = 387.08381F + linear * (518.11029F + linear * 131.92809F);
    return vi_round(
        vf_select(vf_less(linear, vf_all(0.0031308F)), linear * (12.92F * 255), even + root * odd));
}

INLINE vi to_byte(vf value) {
    return vi_round(vf_clamp(value, 0, 1) * 255.0F);
}

INLINE vf from_byte(vi pixels, int channel) {
    return vf_from((vi)((vu)pixels >> 8 * channel & 0xff)) * (1.0F / 255);
}

INLINE vi pack_pixels(vi red, vi green, vi blue, vi alpha) {
    return red | green << 8 | blue << 16 | alpha << 24;
}

INLINE vi encode_opaque(v3 linear) {
    return pack_pixels(encode_srgb(linear.x), encode_srgb(linear.y), encode_srgb(linear.z),
                       vi_all(255));
}

INLINE vi encode_pixels(rgba linear) {
    return (encode_opaque(linear.rgb) & 0xffffff) | to_byte(linear.alpha) << 24;
}

INLINE rgba decode_pixels(vi pixels) {
    return (rgba){{decode_srgb(from_byte(pixels, 0)), decode_srgb(from_byte(pixels, 1)),
                   decode_srgb(from_byte(pixels, 2))},
                  from_byte(pixels, 3)};
}

// For colours that are sRGB already.
INLINE vi display_pixels(v3 color) {
    return pack_pixels(to_byte(color.x), to_byte(color.y), to_byte(color.z), vi_all(255));
}

#endif
