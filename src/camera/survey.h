// Finding the floors of a scene, and how tall someone who lives there would be. Nothing here knows
// a unit of length: every size comes from the scene itself.
#ifndef CAMERA_SURVEY_H
#define CAMERA_SURVEY_H

#include "camera/placement.h"

#include <rastrum/scene.h>

#include <math.h>

enum { MAX_PLUMB_LINES = 96, MAX_STOREYS = 12, MAX_SPOTS = 4 * MAX_PLUMB_LINES };

// A scene in coordinates of its own: x and z are level, and y is up.
typedef struct site {
    const rst_scene *scene;
    axes world;
    rst_box box; // around its subject
} site;

typedef enum cover {
    COVER_SKY,
    COVER_CEILING,
    COVER_SHELL, // between the backs of faces: in a solid, or in a room that faces outward
} cover;

// A place on a floor.
typedef struct spot {
    rst_vec3 foot;
    double headroom; // under the sky, up to the scene's top
    cover cover;
    bool level; // and not just gentle enough to stand on
} spot;

typedef struct spot_list {
    int count, plumb_lines;
    spot spots[MAX_SPOTS];
    double tops[MAX_PLUMB_LINES]; // where each line first met anything, or else the bottom
} spot_list;

// False for a scene that is empty, or has no extent to stand on.
bool rst_site_open(site *place, const rst_scene *scene, rst_vec3 up);

// Casts a ray that is given in the site's coordinates. A miss has no node, and is infinitely far.
rst_hit rst_site_cast(const site *place, rst_vec3 origin, rst_vec3 direction);

// Drops that many plumb lines through the site, and notes each floor that they pass.
void rst_find_spots(const site *place, int plumb_lines, spot_list *list);

// Leaves in the list the spots that someone could be at. A statue or a house is hollow too, so
// those within shells count only where the site is one shell with no ground around it, and then
// they alone do. Returns whether that is so.
bool rst_keep_usable_spots(const site *place, spot_list *list);

// The height of the lowest floor that is more than a pit, and that of an eye above its feet.
double rst_ground_level(const spot_list *list);
double rst_eye_height(const site *place, const spot_list *list, bool indoors);

bool rst_site_is_interior(const site *place);

static inline double site_height(const site *place) {
    return place->box.max.y - place->box.min.y;
}

static inline double site_width(const site *place) {
    return fmax(place->box.max.x - place->box.min.x, place->box.max.z - place->box.min.z);
}

#endif
