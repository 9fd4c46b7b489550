// WebP, through libwebp. The format defines its decoding exactly, in integers.
#include "formats/image/decoders.h"

#ifdef RST_HAVE_WEBP
#include "base/error.h"

#include <webp/decode.h>

bool rst_decode_webp(const decoding *job) {
    WebPDecoderConfig config;
    if (!WebPInitDecoderConfig(&config))
        return rst_fail_library(job, "another release of libwebp");
    if (WebPGetFeatures(job->bytes, job->size, &config.input) != VP8_STATUS_OK)
        return rst_fail_damaged(job);
    if (config.input.has_animation)
        return rst_fail_variety(job, "animation");
    if (!rst_begin_picture(job, config.input.width, config.input.height, false))
        return false;
    int stride = 4 * job->out->width;
    config.output.colorspace = MODE_RGBA;
    config.output.is_external_memory = 1;
    config.output.u.RGBA =
        (WebPRGBABuffer){job->out->pixels, stride, (size_t)stride * (size_t)job->out->height};
    VP8StatusCode status = WebPDecode(job->bytes, job->size, &config);
    if (status == VP8_STATUS_OUT_OF_MEMORY)
        return rst_fail_memory(job->error);
    return status == VP8_STATUS_OK || rst_fail_damaged(job);
}
#else
bool rst_decode_webp(const decoding *job) {
    return rst_fail_library(job, "libwebp");
}
#endif
