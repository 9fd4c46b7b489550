// The cameras whose pixels are computed from several planar pictures.
#ifndef RENDER_COMPOSE_H
#define RENDER_COMPOSE_H

#include "camera/shot.h"
#include "render/request.h"

// Draws what one of the camera's planar pictures has of the image, through any bends.
bool rst_draw_shot(const frame_request *f, const shot *taken);
bool rst_pick_shot(const frame_request *f, const shot *taken, int x, int y, rst_hit *hit);

// How much of the renderer's view memory drawing that area of a shot takes, at most.
size_t rst_shot_bytes(const frame_request *f, rst_rect area);

// The image already holds the left eye's picture. Draws the right eye's, and merges the two.
bool rst_merge_anaglyph(const frame_request *f, const shot *right_eye);

// Draws a fisheye or a panorama.
bool rst_draw_sphere(const frame_request *f);
bool rst_pick_sphere(const frame_request *f, int x, int y, rst_hit *hit);

#endif
