// Tone mapping: from light of any brightness to the range that a screen shows.
#ifndef PIPELINE_TONE_H
#define PIPELINE_TONE_H

#include "pipeline/frame.h"
#include "pipeline/v3.h"

INLINE vf v3_greatest(v3 a) {
    return vf_max(vf_max(a.x, a.y), a.z);
}

INLINE v3 v3_finite(v3 light) {
    const float most = 1e6F;
    return (v3){vf_clamp(light.x, 0, most), vf_clamp(light.y, 0, most), vf_clamp(light.z, 0, most)};
}

// Khronos's PBR Neutral. It takes out the 4% that any smooth surface reflects, leaves colours as
// they are up to a knee, and above it squeezes them and fades them to white.
INLINE v3 neutral_tone(v3 light) {
    const float knee = 0.76F, room = 1 - knee, fading = 0.15F;
    vf least = vf_min(vf_min(light.x, light.y), vf_min(light.z, vf_all(0.08F)));
    vf offset = least - 6.25F * least * least;
    v3 color = v3_sub(light, (v3){offset, offset, offset});
    vf peak = v3_greatest(color);
    vmask bright = vf_less(vf_all(knee), peak);
    if (!mask_bits(bright))
        return color;
    peak = vf_max(peak, vf_all(knee));
    vf squeezed = 1.0F - room * room / (peak + (room - knee));
    vf kept = 1.0F / (fading * (peak - squeezed) + 1.0F), white = squeezed * (1.0F - kept);
    return v3_select(
        bright, v3_add(v3_scale(color, kept * squeezed / peak), (v3){white, white, white}), color);
}

// Narkowicz's fit to the ACES curve (2016).
INLINE vf filmic_curve(vf light) {
    vf x = 0.7F * light;
    return vf_min(x * (2.51F * x + 0.03F) / (x * (2.43F * x + 0.59F) + 0.14F), vf_all(1));
}

INLINE v3 tone_map(const frame_state *frame, v3 light) {
    if (frame->lights.tone_map == RST_TONE_MAP_NONE)
        return light;
    light = v3_finite(light);
    if (frame->lights.tone_map == RST_TONE_MAP_NEUTRAL)
        return neutral_tone(light);
    return (v3){filmic_curve(light.x), filmic_curve(light.y), filmic_curve(light.z)};
}

#endif
