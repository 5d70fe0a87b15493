/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* Finding drawn faces, their features and their skin. */
#include "core/masks/faces/people.h"
#include "core/simd/level.h"
#include "tests/core/support.h"

static EwPeople
people_in (const TestImage *image)
{
  const EwSource source = test_source (image);
  EwLayer layer = ew_layer_from_source (&source);
  EwJob job = { .host = test_host (2) };
  EwPeople people = { 0 };
  int factor = 1;
  EwField *copy = ew_people_copy (&layer, &factor);

  test_must (ew_people_find (&people, copy, &layer.space, (float)factor, &job));
  ew_layer_clear (&layer);
  ew_job_clear (&job);
  return people;
}

static float
skin_at (const EwPeople *people, const EwPose *pose, const float x, const float y)
{
  return ew_people_at (people, EW_PEOPLE_SKIN, ew_pose_to_picture (pose, (EwPoint){ x, y }));
}

static void
check_face (const EwPose pose, const float skin[3], const int width, const int height)
{
  TestImage image = test_image_new (width, height, 0.7f);

  test_draw_face (&image, pose, skin);

  EwPeople people = people_in (&image);
  const EwFace *face = people.faces.face;

  if (CHECK (people.faces.count == 1, "%d faces at tilt %g, red %g", people.faces.count, pose.tilt,
             skin[0]))
    {
      CHECK (ew_point_distance (face->pose.center, pose.center) < 0.05f * pose.width
                 && fabsf (face->pose.width / pose.width - 1) < 0.15f
                 && cosf (face->pose.tilt - pose.tilt) > 0.99f,
             "at %g, %g, %g wide, tilt %g for %g", face->pose.center.x, face->pose.center.y,
             face->pose.width, face->pose.tilt, pose.tilt);
      CHECK (fminf (skin_at (&people, &pose, -0.25f, 0.1f), skin_at (&people, &pose, 0.1f, -0.35f))
                 > 0.9f,
             "skin is left out");
      CHECK (skin_at (&people, &pose, 0.187f, -0.105f) + skin_at (&people, &pose, -0.2f, -0.215f)
                     + skin_at (&people, &pose, 0.045f, 0.165f)
                     + skin_at (&people, &pose, -0.1f, 0.33f) + skin_at (&people, &pose, 0, -0.62f)
                     + skin_at (&people, &pose, 0.7f, 0.3f)
                 < 0.1f,
             "a feature, hair or the wall is taken for skin at tilt %g", pose.tilt);
    }
  ew_people_clear (&people);
  test_image_free (&image);
}

static void
light_and_dark_faces_are_found_any_way_up (void)
{
  static const float tilts[] = { 0, 0.4f, -0.7f, 1.57f, -1.57f, 3.14f };

  for (size_t i = 0; i < sizeof tilts / sizeof *tilts; i++)
    check_face ((EwPose){ { 150, 120 }, 110, tilts[i] }, i % 2 ? test_dark_skin : test_light_skin,
                280, 260);
  check_face ((EwPose){ { 150, 120 }, 110, 0 }, test_dark_skin, 280, 260);
}

static void
places_are_those_of_the_layer_at_full_size (void)
{
  check_face ((EwPose){ { 800, 400 }, 420, 0.1f }, test_light_skin, 1300, 850);
}

static void
things_in_the_color_of_skin_are_nobody (void)
{
  TestImage image = test_image_scene (300, 200, 3);

  for (float *pixel = image.rgba; pixel < test_pixel (&image, 0, image.height); pixel += 4)
    for (int c = 0; c < 3; c++)
      pixel[c] = pixel[2] * (float)test_decode (test_light_skin[c]);

  EwPeople people = people_in (&image);

  CHECK (people.faces.count == 0 && ew_people_at (&people, EW_PEOPLE_SKIN, (EwPoint){ 9, 9 }) == 0,
         "%d faces", people.faces.count);
  ew_people_clear (&people);
  test_image_free (&image);
}

static void
every_instruction_set_finds_the_same_face (void)
{
  const EwSimdLevel best = ew_simd_level ();
  TestImage image = test_image_new (120, 110, 0.3f);

  test_draw_face (&image, (EwPose){ { 55, 60 }, 60, 0.1f }, test_light_skin);

  EwPeople wanted = people_in (&image);

  for (int level = EW_SIMD_PLAIN; level <= (int)best; level++)
    if (ew_simd_force ((EwSimdLevel)level))
      {
        EwPeople people = people_in (&image);

        CHECK (people.faces.count == 1
                   && ew_point_distance (people.faces.face->pose.center,
                                         wanted.faces.face->pose.center)
                          < 0.05f,
               "%s differs", ew_simd_name ((EwSimdLevel)level));
        ew_people_clear (&people);
      }
  ew_people_clear (&wanted);
  test_image_free (&image);
}

int
main (void)
{
  RUN (light_and_dark_faces_are_found_any_way_up);
  RUN (places_are_those_of_the_layer_at_full_size);
  RUN (things_in_the_color_of_skin_are_nobody);
  RUN (every_instruction_set_finds_the_same_face);
  return test_finish ();
}
