#include "formats/image/decoders.h"

#include "base/error.h"
#include "base/memory.h"

enum { MAX_PIXELS = 500000000 };

bool rst_fail_damaged(const decoding *job) {
    return rst_fail(job->error, RST_ERROR_FORMAT, "%s: is %s that is damaged or cut short",
                    job->path, job->kind);
}

bool rst_fail_variety(const decoding *job, const char *variety) {
    return rst_fail(job->error, RST_ERROR_UNSUPPORTED,
                    "%s: is %s with %s, which cannot be read; save it in another form", job->path,
                    job->kind, variety);
}

bool rst_check_picture_size(const decoding *job, int64_t width, int64_t height) {
    if (width < 1 || height < 1)
        return rst_fail_damaged(job);
    if (width > job->max_size || height > job->max_size)
        return rst_fail(job->error, RST_ERROR_LIMIT, "%s: %lldx%lld is over the limit of %d a side",
                        job->path, (long long)width, (long long)height, job->max_size);
    if (width * height > MAX_PIXELS)
        return rst_fail(job->error, RST_ERROR_LIMIT, "%s: %lldx%lld is over the limit of %d pixels",
                        job->path, (long long)width, (long long)height, MAX_PIXELS);
    return true;
}

bool rst_begin_light(const decoding *job, int64_t width, int64_t height, light_picture *out) {
    if (!rst_check_picture_size(job, width, height))
        return false;
    *out = (light_picture){rst_allocate((size_t)(width * height), 3 * sizeof(float)), (int)width,
                           (int)height};
    return out->rgb || rst_fail_memory(job->error);
}
