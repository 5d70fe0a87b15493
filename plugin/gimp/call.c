/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "plugin/gimp/call.h"

#include "plugin/bridge/properties.h"
#include "plugin/gimp/job/render.h"
#include "plugin/gimp/last-aux.h"
#include "plugin/gimp/outputs/pixels.h"
#include "ui/dialog/dialog.h"

#include "plugin/bridge/translate.h"
#include "plugin/gimp/suggestions.h"
#include "ui/layers/related.h"
#include "ui/panels/panels.h"

/* A plug-in's process serves one call. */
static const EwProcedure *description;
static const EwOutput *const *offered_outputs;

static const char *
refusal (const EwOutput *output, GimpDrawable **drawables)
{
  bool selected = !output->within_selection;

  for (; *drawables; drawables++)
    {
      const char *reason = output->refusal ? output->refusal (*drawables) : NULL;
      EwRect rect;

      if (reason)
        return reason;
      selected = selected || ew_selected_rect (*drawables, &rect);
    }
  return selected ? NULL : _ ("The selection does not touch the layer.");
}

/* libgimp lets no other name into the argument. */
static const EwOutput *
find_output (const char *name)
{
  const EwOutput *const *output = offered_outputs;

  while (output[1] && g_strcmp0 ((*output)->name, name) != 0)
    output++;
  return *output;
}

static const char *
refusal_by_name (const char *name, GimpDrawable **drawables)
{
  return refusal (find_output (name), drawables);
}

static const EwOutput *
chosen_output (const EwRun *run)
{
  g_autofree char *name = NULL;

  g_object_get (run->config, "output", &name, NULL);
  return find_output (name);
}

static gboolean
check_output (const EwRun *run, GError **error)
{
  const char *reason = offered_outputs ? refusal (chosen_output (run), run->drawables) : NULL;

  return !reason || ew_fail (error, "%s", reason);
}

/* The last run's output may not suit these drawables, while another does. */
static void
prefer_possible_output (const EwRun *run)
{
  if (check_output (run, NULL))
    return;

  for (const EwOutput *const *output = offered_outputs; *output; output++)
    if (!refusal (*output, run->drawables))
      {
        g_object_set (run->config, "output", (*output)->name, NULL);
        return;
      }
}

static gboolean
check_drawable (const EwRun *run, GimpDrawable *drawable, GError **error)
{
  GimpItem *item = GIMP_ITEM (drawable);

  if (!gimp_item_is_valid (item))
    return ew_fail (error, _ ("The layer has been deleted."));
  if (gimp_item_get_image (item) != run->image)
    return ew_fail (error, _ ("The layer belongs to another image."));
  if (gimp_drawable_is_indexed (drawable))
    return ew_fail (error, _ ("An indexed image cannot be filtered. Convert it with "
                              "Image > Mode > RGB."));
  return ew_succeeded (
      ew_check_size (gimp_drawable_get_width (drawable), gimp_drawable_get_height (drawable)),
      error);
}

static gboolean
check_drawables (const EwRun *run, GError **error)
{
  if (!gimp_image_is_valid (run->image))
    return ew_fail (error, _ ("The image has been closed."));
  if (run->n_drawables == 0)
    return ew_fail (error, _ ("No layer is selected."));
  for (int i = 0; i < run->n_drawables; i++)
    if (!check_drawable (run, run->drawables[i], error))
      return FALSE;
  return !description->check || description->check (run, error);
}

static gboolean
find_aux (EwRun *run, GError **error)
{
  g_autoptr (GimpDrawable) given = NULL;

  if (run->tool->aux.name)
    g_object_get (run->config, run->tool->aux.name, &given, NULL);
  run->aux = given;
  if (given || run->mode == GIMP_RUN_NONINTERACTIVE)
    return TRUE;

  /* To repeat a run without its second layer would be to run another filter. */
  if (!ew_last_aux_recall (run->image, run->tool->name, &run->aux)
      && run->mode == GIMP_RUN_WITH_LAST_VALS)
    return ew_fail (error, _ ("The second layer of the last run is gone. Open the dialog to choose "
                              "another."));
  return TRUE;
}

static void
forget_other_photo (const EwRun *run)
{
  if (description->per_photo.within_image && ew_last_run_exists (run->image, run->tool->name))
    return;
  for (int i = 0; i < description->per_photo.count; i++)
    {
      const EwParam *param = &run->tool->params[description->per_photo.first + i];

      ew_params_set (G_OBJECT (run->config), param, 1, &param->initial);
    }
}

/* The effect of this tool that the layer has, whose values the dialog then starts from; or NULL. */
static GimpDrawableFilter *
take_up_effect (EwRun *run)
{
  GimpDrawableFilter *effect = run->n_drawables == 1 && offered_outputs
                                       && find_output ("layer-effect") == &ew_output_effect
                                   ? ew_effect_of (run->drawables[0], run->tool->name)
                                   : NULL;

  if (!effect || refusal (&ew_output_effect, run->drawables))
    return NULL;
  ew_params_get (G_OBJECT (gimp_drawable_filter_get_config (effect)), run->tool->params,
                 run->tool->n_params, run->values);
  ew_params_set (G_OBJECT (run->config), run->tool->params, run->tool->n_params, run->values);
  g_object_set (run->config, "output", "layer-effect", NULL);
  return effect;
}

static void
open_dialog_of (const EwRun *run, const char *tool)
{
  g_autofree char *name = g_strconcat ("plug-in-edgewise-", tool, NULL);

  gimp_value_array_unref (gimp_procedure_run (gimp_pdb_lookup_procedure (gimp_get_pdb (), name),
                                              "run-mode", GIMP_RUN_INTERACTIVE, "image", run->image,
                                              "drawables", run->drawables, NULL));
}

/* Returns FALSE without an error if the user cancels. */
static gboolean
ask_user (EwRun *run, GimpProcedure *procedure, GError **error)
{
  if (description->takes_a_pair && run->n_drawables == 2)
    {
      run->aux = run->drawables[--run->n_drawables];
      run->drawables[1] = NULL;
    }

  EwDialogArgs args = {
    .procedure = procedure,
    .config = run->config,
    .tool = run->tool,
    .drawables = run->drawables,
    .output_refusal = offered_outputs ? refusal_by_name : NULL,
    .aux = run->aux,
  };

  ew_suggestions_apply (run->config, run->tool);
  forget_other_photo (run);
  args.effect = take_up_effect (run);
  if (args.effect)
    args.aux = NULL;
  prefer_possible_output (run);
  if (!check_output (run, error))
    return FALSE;
  if (!ew_dialog_run (&args, ew_panel_find (run->tool)))
    {
      if (args.next_tool)
        open_dialog_of (run, args.next_tool);
      return FALSE;
    }
  run->effect = args.effect;

  run->aux = args.aux;
  /* The two layers may have changed places. */
  if (gimp_item_is_valid (GIMP_ITEM (run->drawables[0])))
    run->image = gimp_item_get_image (GIMP_ITEM (run->drawables[0]));
  run->attachment = args.attachment;
  /* The user was free to work on the image all the while. */
  return check_drawables (run, error);
}

static gboolean
render (EwRun *run, GError **error)
{
  if (description->apply)
    return description->apply (run, error);

  const EwOutput *output = chosen_output (run);

  for (int i = 0; i < run->n_drawables; i++)
    {
      EwRect rect;

      if (output->within_selection && !ew_selected_rect (run->drawables[i], &rect))
        continue;
      ew_run_set_part (run, i, run->n_drawables);
      if (!output->write (run, run->drawables[i], error))
        return FALSE;
    }
  return TRUE;
}

static gboolean
select_target (EwRun *run, void *data G_GNUC_UNUSED)
{
  return gimp_image_set_selected_layers (
      run->image, (const GimpLayer *[]){ GIMP_LAYER (run->drawables[0]), NULL });
}

static gboolean
render_and_commit (EwRun *run, GError **error)
{
  if (!render (run, error))
    return FALSE;
  if (description->reveal && run->mode != GIMP_RUN_NONINTERACTIVE)
    ew_run_on_commit (run, description->reveal, NULL, NULL);
  /* A layer may have been locked or deleted while the others were rendered. */
  return check_drawables (run, error) && check_output (run, error) && ew_run_commit (run, error);
}

static gboolean
call (EwRun *run, GimpProcedure *procedure, GError **error)
{

  const bool interactive = run->mode == GIMP_RUN_INTERACTIVE;
  const GimpImage *image = run->image;
  const GimpDrawable *selected = run->drawables[0];

  if (!check_drawables (run, error) || !find_aux (run, error)
      || (interactive && !ask_user (run, procedure, error)) || !check_output (run, error))
    return FALSE;
  if (run->aux && !gimp_item_is_valid (GIMP_ITEM (run->aux)))
    return ew_fail (error, _ ("The second layer has been deleted."));

  if (run->aux && description->tool_with_aux)
    run->tool = description->tool_with_aux;
  ew_params_get (G_OBJECT (run->config), run->tool->params, run->tool->n_params, run->values);

  if (description->adjust)
    description->adjust (run);
  gimp_progress_init (_ (description->tool->title));
  if (!ew_pixels_have_memory ())
    return ew_succeeded (ew_error_memory, error);
  if (run->drawables[0] != selected)
    ew_run_on_commit (run, select_target, NULL, NULL);
  if (!render_and_commit (run, error))
    return FALSE;
  /* libgimp cannot tell which window shows an image. */
  if (run->image != image)
    gimp_display_new (run->image);

  if (interactive)
    ew_last_aux_remember (run->image, description->tool->name, run->aux);
  return TRUE;
}

/* The plug-in runs no operation, and to load GEGL's modules would take half of its start. */
static void
start_gegl (void)
{
  g_autofree char *modules = g_strdup (g_getenv ("GEGL_PATH"));

  g_setenv ("GEGL_PATH", "none", TRUE);
  gegl_init (NULL, NULL);
  if (modules)
    g_setenv ("GEGL_PATH", modules, TRUE);
  else
    g_unsetenv ("GEGL_PATH");
}

GimpValueArray *
ew_call (GimpProcedure *procedure, const GimpRunMode mode, GimpImage *image,
         GimpDrawable **drawables, GimpProcedureConfig *config, void *data)
{
  description = data;

  const int count = drawables ? (int)gimp_core_object_array_get_length ((GObject **)drawables) : 0;
  g_autofree GimpDrawable **targets = g_new0 (GimpDrawable *, count + 1);
  GError *error = NULL;
  EwRun run = {

    .config = config,
    .mode = mode,
    .image = image,
    .drawables = targets,
    .n_drawables = count,
    .tool = description->tool,
    .progress_span = 1,
  };

  for (int i = 0; i < count; i++)
    targets[i] = drawables[i];
  start_gegl ();
  /* A call to GIMP that fails becomes this procedure's error, and is not shown a second time. */
  gimp_plug_in_set_pdb_error_handler (gimp_procedure_get_plug_in (procedure),
                                      GIMP_PDB_ERROR_HANDLER_PLUGIN);
  offered_outputs = ew_procedure_outputs (description);

  const gboolean done = call (&run, procedure, &error);
  const GimpPDBStatusType failure = error ? GIMP_PDB_EXECUTION_ERROR : GIMP_PDB_CANCEL;

  ew_run_clear (&run);

  GimpValueArray *results
      = gimp_procedure_new_return_values (procedure, done ? GIMP_PDB_SUCCESS : failure, error);

  if (run.new_image && done)
    GIMP_VALUES_SET_IMAGE (results, 1, run.new_image);
  else if (run.new_image)
    gimp_image_delete (run.new_image);
  return results;
}
