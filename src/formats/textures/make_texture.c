// From a picture file to a texture that suits its use.
#include "formats/textures/texture_batch.h"

#include "base/error.h"
#include "formats/textures/bump.h"
#include "scene/texture/texture.h"

#include <stdlib.h>

static bool decode(const loader *load, const char *path, const texture_request *request,
                   picture *decoded, rst_error *error) {
    input_file file = rst_input_from_memory(path, request->bytes, request->file_size);
    bool done = (request->bytes || rst_loader_open(load, path, &file, error)) &&
                rst_decode_picture(&file, RST_MAX_TEXTURE_SIZE, decoded, error);
    rst_input_close(&file);
    return done;
}

static texel_plane plane_for(const picture *decoded, const texture_use *use) {
    size_t count = use->has_channel ? (size_t)decoded->width * (size_t)decoded->height : 0;
    for (uint8_t *texel = decoded->pixels; count--; texel += 4) {
        texel[0] = texel[1] = texel[2] =
            use->channel ? texel[use->channel - RST_CHANNEL_RED]
                         : (uint8_t)((54 * texel[0] + 183 * texel[1] + 19 * texel[2]) >> 8);
        texel[3] = UINT8_MAX;
    }
    return plane_of(decoded->pixels, decoded->width, decoded->height);
}

static int opacity_shift(const texel_plane *mask) {
    return rst_has_alpha(mask) ? ALPHA_SHIFT : GREEN_SHIFT;
}

// Each function that returns a bool returns false when memory runs out.

// A mask that cannot be read is reported by its own request.
static bool weigh_by_mask(const loader *load, texture_request *request, texel_plane *plane) {
    picture decoded = {0};
    rst_error error = {RST_OK, ""};
    bool fine = true;
    if (decode(load, request->use.mask_path, request, &decoded, &error)) {
        texel_plane mask = plane_for(&decoded, request->use.mask_use);
        int shift = opacity_shift(&mask);
        opacity_kind kind = rst_survey_opacity(&mask, shift);
        bool cuts = kind == OPACITY_CUT_OUT && request->use.mask_use->may_cut;
        fine = kind == OPACITY_SOLID || rst_weigh_by_opacity(plane, &mask, shift, cuts);
        request->mended |= plane->weights ? MENDED_HALO : 0;
    }
    rst_free_picture(&decoded);
    return fine && error.status != RST_ERROR_MEMORY;
}

static bool mend_opacity(texture_request *request, texel_plane *plane, texture_recipe *recipe) {
    bool is_mask = request->use.role == TEXTURE_OPACITY;
    recipe->cut_shift = opacity_shift(plane);
    if (!is_mask && recipe->cut_shift != ALPHA_SHIFT)
        return true;
    opacity_kind kind = rst_survey_opacity(plane, recipe->cut_shift);
    if (request->use.may_cut) {
        recipe->keeps_area = kind == OPACITY_CUT_OUT;
        request->mended |= kind == OPACITY_VEIL ? MENDED_GLASS : 0;
        request->mended |= recipe->keeps_area ? MENDED_COVERAGE : 0;
    }
    if (is_mask || kind == OPACITY_SOLID)
        return true;
    request->mended |= MENDED_HALO;
    return rst_weigh_by_opacity(plane, plane, ALPHA_SHIFT, recipe->keeps_area);
}

static bool mend(const loader *load, texture_request *request, texel_plane *plane,
                 texture_recipe *recipe) {
    const texture_use *use = &request->use;
    recipe->sharp = use->may_be_art && rst_is_pixel_art(plane);
    request->mended |= recipe->sharp ? MENDED_PIXEL_ART : 0;
    if (use->mask_path)
        return weigh_by_mask(load, request, plane);
    if (use->role == TEXTURE_OPACITY)
        return mend_opacity(request, plane, recipe);
    // An atlas may have a clear fill, which is not there to cut anything out.
    bool has_opacity = use->role == TEXTURE_COLOR_AND_ALPHA && rst_has_alpha(plane);
    if (!rst_weigh_atlas(plane, request->users))
        return false;
    if (plane->weights && (!has_opacity || rst_is_solid_where_weighed(plane))) {
        request->mended |= MENDED_ATLAS;
        return true;
    }
    free(plane->weights);
    *plane = plane_of(plane->texels, plane->width, plane->height);
    return !has_opacity || mend_opacity(request, plane, recipe);
}

void rst_make_texture(const loader *load, texture_request *request, picture *room) {
    texture_use use = request->use;
    room->wants_deep = use.role == TEXTURE_BUMP;
    room->is_data = use.role >= TEXTURE_DATA;
    if (!decode(load, request->path, request, room, &request->error) &&
        (!use.stand_in || request->error.status == RST_ERROR_MEMORY ||
         !decode(load, use.stand_in, request, room, &request->error)))
        return;
    request->strength = 1;
    if (use.role == TEXTURE_BUMP) {
        // Many programs write "-imfchan l" before every bump map, normal maps too.
        if (use.channel || !rst_holds_normals(room))
            request->strength = rst_heights_to_normals(room, use.channel);
        use.has_channel = false;
    }
    texel_plane plane = plane_for(room, &use);
    texture_recipe recipe = {.name = request->path,
                             .linear = use.role >= TEXTURE_DATA,
                             .literal = load->params.literal,
                             .limit = load->params.texture_limit};
    if (request->strength > 0 && (recipe.literal || mend(load, request, &plane, &recipe)))
        request->decoded = rst_texture_from_plane(plane, &recipe, &request->error);
    else
        rst_fail_memory(&request->error);
    free(plane.weights);
}
