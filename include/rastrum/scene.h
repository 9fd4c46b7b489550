// Scenes: a tree of nodes that place meshes, lights and cameras in the world.
//
// Any number of threads may read or render one scene at once. A function that takes a scene or
// node without `const` needs that scene to itself.
#ifndef RASTRUM_SCENE_H
#define RASTRUM_SCENE_H

#include <rastrum/camera.h>
#include <rastrum/mesh.h>

typedef struct rst_node rst_node;

RST_API rst_scene *rst_scene_create(rst_error *error);
RST_API void rst_scene_destroy(rst_scene **scene);

typedef struct rst_node_params {
    const char *name;
    rst_node *parent;             // NULL: the world
    const rst_mat4 *transform;    // to the parent's coordinates; NULL: none
    const rst_mesh *mesh;         // any number of nodes may share one
    const rst_material *material; // takes the place of all the mesh's own
    const rst_light *light;       // in the node's coordinates
    const rst_camera *camera;     // in the node's coordinates
    uint64_t reserved[8];
} rst_node_params;
#define rst_node_params(...) (&(rst_node_params){__VA_ARGS__})

// The scene owns the node.
RST_API rst_node *rst_scene_add_node(rst_scene *scene, const rst_node_params *params,
                                     rst_error *error);

// The node as it is now. The description lives as long as the scene.
RST_API const rst_node_params *rst_node_describe(const rst_node *node);

// Transforms are affine: the bottom row is taken as 0, 0, 0, 1. A node whose transform is not
// finite is left out of the picture.
RST_API void rst_node_set_transform(rst_node *node, rst_mat4 transform);

// Keeps the node's own transform, so the node moves with the change. NULL is the world. Fails
// where the node would become its own ancestor.
RST_API bool rst_node_set_parent(rst_node *node, rst_node *parent, rst_error *error);

// From the node's coordinates to the world's, at the scene's time.
RST_API rst_mat4 rst_node_world_transform(const rst_node *node);

// The camera that the node carries, in world coordinates. False where it carries none.
RST_API bool rst_node_world_camera(const rst_node *node, rst_camera *camera);

// A pose at a moment: scaled, then turned about X, Y and Z in that order, then moved.
typedef struct rst_keyframe {
    double seconds;
    rst_vec3 position;
    rst_vec3 rotation; // from 0 to 720 is two whole turns
    rst_vec3 scale;    // 1,1,1 when all are 0
    uint64_t reserved[4];
} rst_keyframe;

// Between keys each number changes at a steady rate; outside them the nearest key holds.
typedef struct rst_animation_params {
    const rst_keyframe *keys; // rising in time; none ends the node's animation
    size_t key_count;
    bool loop; // repeat the span from the first key to the last for ever
    uint64_t reserved[4];
} rst_animation_params;
#define rst_animation_params(...) (&(rst_animation_params){__VA_ARGS__})

// The pose applies first, and then the node's transform.
RST_API bool rst_node_animate(rst_node *node, const rst_animation_params *params, rst_error *error);

// Moves all that keyframes and clips animate to where it is at that moment. A new scene is at 0.
RST_API void rst_scene_set_time(rst_scene *scene, double seconds);

// The time of the last key of any node or playing clip; 0 where nothing moves.
RST_API double rst_scene_duration(const rst_scene *scene);

// One of the animations of a glTF file. It moves nodes, and with them skins and morph targets.
// Past its end it stands still.
typedef struct rst_clip {
    const char *name; // may be empty
    double duration;  // in seconds
    bool playing;
} rst_clip;

// In the order read, or NULL when `index` is past the last. It lives as long as the scene.
RST_API const rst_clip *rst_scene_clip(const rst_scene *scene, size_t index);

enum {
    RST_FIRST_CLIPS = -1, // the first of each file, as in a new scene
    RST_ALL_CLIPS = -2,   // where two move the same thing, the later one wins
    RST_NO_CLIP = -3,
};

// Chooses what follows the scene's time: one clip by its index, or one of the values above. What
// no playing clip moves is at rest.
RST_API void rst_scene_play(rst_scene *scene, int clip);

typedef enum rst_model_format RST_OPEN_ENUM {
    RST_MODEL_NONE,
    RST_MODEL_OBJ,
    RST_MODEL_GLTF,
    RST_MODEL_STL,
    RST_MODEL_PLY,
} rst_model_format;

// The format of the first model file that was read, by itself or for a scene file.
RST_API rst_model_format rst_scene_format(const rst_scene *scene);

// What the scene holds, in the order added, or NULL when `index` is past the last.
RST_API rst_node *rst_scene_node(const rst_scene *scene, size_t index);
RST_API const rst_mesh *rst_scene_mesh(const rst_scene *scene, size_t index);
RST_API const rst_material *rst_scene_material(const rst_scene *scene, size_t index);

// The first node of that name, or NULL.
RST_API rst_node *rst_scene_find_node(const rst_scene *scene, const char *name);

// A line of a scene file that says how to show the scene, such as `fov = 50`. The library keeps
// these for the program, and acts on none.
typedef struct rst_setting {
    const char *key, *value;
    const char *file;
    int line;
} rst_setting;

// In the order read, or NULL when `index` is past the last. It lives as long as the scene.
RST_API const rst_setting *rst_scene_setting(const rst_scene *scene, size_t index);

// Each name is that of parts or nodes, in which * stands for any text, ? for a character and [a-c]
// for one of those. A node takes its descendants with it. "#12" is part 12 as rst_hit counts them,
// "@7" is node 7, and "@7#12" is that part of that node alone.
typedef struct rst_hide_params {
    const char *const *hide;
    size_t hide_count;
    const char *const *only; // if there are any, all else is hidden
    size_t only_count;
    uint64_t reserved[4];
} rst_hide_params;
#define rst_hide_params(...) (&(rst_hide_params){__VA_ARGS__})

// What is hidden is left out of pictures, shadows, bounds, counts, picks and rays. Lights stay on.
// Each call replaces the last, and NULL shows all. A name that fits nothing fails, with no change.
RST_API bool rst_scene_hide(rst_scene *scene, const rst_hide_params *params, rst_error *error);

typedef struct rst_level_params {
    int threads; // default: all cores
    // Called on the calling thread with the share done, from 0 to 1. Returning false cancels.
    bool (*progress)(void *user, double done);
    void *user;
    uint64_t reserved[4];
} rst_level_params;
#define rst_level_params(...) (&(rst_level_params){__VA_ARGS__})

// Gives levels of detail to the meshes that lack them, for rst_render_params.detail to choose from.
// They are the same on every machine. Skinned and morphing meshes get none.
RST_API bool rst_scene_build_levels(rst_scene *scene, const rst_level_params *params,
                                    rst_error *error);

// The box around everything that is drawn, in world coordinates.
RST_API rst_box rst_scene_bounds(const rst_scene *scene);

// A place on a surface. The pointers live as long as the scene.
typedef struct rst_hit {
    const rst_node *node;
    const rst_material *material; // NULL where there is none
    const char *part_name, *material_name;
    uint32_t part; // counted through the scene's meshes, from 0
    rst_primitive primitive;
    uint32_t index; // which triangle, line or point of the mesh, in the order given
    rst_vec3 position;
    rst_vec3 normal; // of the face: unit length, toward the viewer
    double distance;
    bool back_face; // seen from the side on which the triangle turns clockwise
    uint8_t reserved_bytes[7];
    uint64_t reserved[3];
} rst_hit;

// Finds the nearest triangle within `max_distance` along a ray. Cut-outs count as solid.
RST_API bool rst_scene_cast_ray(const rst_scene *scene, rst_vec3 origin, rst_vec3 direction,
                                double max_distance, rst_hit *hit);

#endif
