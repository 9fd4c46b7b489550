// Between pixels, which are sRGB bytes, and linear light.
//
// The curves are minimax polynomials, each within a quarter of a byte's step. So a byte that is
// decoded and encoded again comes back unchanged.
#ifndef PIPELINE_COLOR_H
#define PIPELINE_COLOR_H

#include "pipeline/v3.h"

typedef struct rgba {
    v3 rgb;
    vf alpha;
} rgba;

enum { FIXED_BITS = 7, FIXED_ONE = 255 << FIXED_BITS };

// A colour in 16-bit fixed point, from 0 to FIXED_ONE. Each instruction works on two channels.
typedef struct fixed_color {
    vh red_blue, green_alpha;
} fixed_color;

INLINE vf low_channel(vh halves, float factor) {
    return vf_from((vi)halves & 0xffff) * (factor * (1.0F / FIXED_ONE));
}

INLINE vf high_channel(vh halves, float factor) {
    return vf_from((vi)halves >> 16) * (factor * (1.0F / FIXED_ONE));
}

// sRGB's straight part, plus a polynomial in how far the value lies past the end of that.
INLINE vh decode_srgb(vh value) {
    vh past = vh_excess(value, vh_all(1338)) * 2;
    vh bend = 20469 + vh_multiply_high(past, 16797 - vh_multiply_high(past, vh_all(3856)));
    return vh_multiply_high(value, vh_all(5085)) +
           vh_multiply_high(vh_multiply_high(past, past), bend);
}

// The colour as linear light, times a factor for each channel.
INLINE v3 light_of(fixed_color color, bool is_linear, const float factor[3]) {
    if (!is_linear)
        color = (fixed_color){decode_srgb(color.red_blue), decode_srgb(color.green_alpha)};
    return (v3){low_channel(color.red_blue, factor[0]), low_channel(color.green_alpha, factor[1]),
                high_channel(color.red_blue, factor[2])};
}

// To a byte. Raised by 1/256, the values span eight octaves, and the curve has a parabola in each.
// The low bits of the float's exponent choose it: the darkest octave is entry 7, the next entry 0.
INLINE vi encode_srgb(vf linear) {
    static const float parabolas[3][8] = {
        {-12.3197F, 1.74805F, 13.872F, 27.3074F, 43.7477F, 64.7874F, 92.9595F, -13.9576F},
        {3833.16F, 1973.65F, 1188.97F, 757.584F, 494.556F, 326.523F, 214.742F, 3708.38F},
        {-79870.6F, -17883.0F, -5063.69F, -1566.61F, -504.083F, -165.235F, -53.1794F, -37704.2F}};
    vf raised = vf_clamp(linear + 0x1p-8F, 0x1p-8F, 0x1.fffffep-1F);
    vi octave = (vi)raised >> 23;
    return vi_round(
        vf_lookup8(parabolas[0], octave) +
        raised * (vf_lookup8(parabolas[1], octave) + raised * vf_lookup8(parabolas[2], octave)));
}

// The same with cubics, ten times as close, for what many layers have added up to.
INLINE vi encode_srgb_closely(vf linear) {
    static const float cubics[4][8] = {
        {-20.05131F, -3.816307F, 8.133248F, 20.50941F, 35.18148F, 53.67202F, 77.66477F, -10.27288F},
        {5970.383F, 2739.327F, 1583.239F, 990.9596F, 641.5551F, 421.8822F, 279.5182F, 1812.297F},
        {-270727.3F, -51928.95F, -13817.17F, -4155.807F, -1319.31F, -429.6218F, -141.6417F,
         276988.6F},
        {5515802.0F, 490125.6F, 62928.69F, 9301.956F, 1464.033F, 237.3729F, 39.04765F,
         -1.694888e+07F}};
    vf raised = vf_clamp(linear + 0x1p-8F, 0x1p-8F, 0x1.fffffep-1F), sum = vf_all(0);
    for (int power = 3; power >= 0; power--)
        sum = sum * raised + vf_lookup8(cubics[power], (vi)raised >> 23);
    return vi_round(sum);
}

INLINE vi to_byte(vf value) {
    return vi_round(vf_clamp(value, 0, 1) * 255.0F);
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
    fixed_color color = {((vh)pixels & 0xff) << FIXED_BITS, (vh)pixels >> 8 << FIXED_BITS};
    return (rgba){light_of(color, false, (float[]){1, 1, 1}),
                  vf_from((vi)((vu)pixels >> 24)) * (1.0F / 255)};
}

// For colours that are sRGB already.
INLINE vi display_pixels(v3 color) {
    return pack_pixels(to_byte(color.x), to_byte(color.y), to_byte(color.z), vi_all(255));
}

#endif
