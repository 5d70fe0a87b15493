/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/panels/local/editor.h"

#include "core/base/shared.h"
#include "plugin/bridge/translate.h"
#include "plugin/layers/tools/local.h"

#define MOST_STEPS 200
/* In microseconds: the longest rest within a drag, and the time in which Reset sets everything. */
#define SAME_DRAG 1000000
#define SAME_MOMENT 20000

/* As everywhere on GTK's thread, a small allocation does not fail. */
static EwMasks *
copy_masks (const EwMasks *masks, const int room)
{
  EwMasks *copy = ew_masks_copy (masks, room);

  if (!copy)
    g_error ("%s", ew_error_memory);
  return copy;
}

static EwEdit *
snapshot (const EwEditor *editor)
{
  return g_memdup2 (
      &(EwEdit){ copy_masks (editor->now.masks, 0), editor->now.mask, editor->now.part },
      sizeof (EwEdit));
}

static void
free_snapshot (void *edit)
{
  ew_masks_free (((EwEdit *)edit)->masks);
  g_free (edit);
}

static void
replace_masks (EwEditor *editor, const EwMasks *masks)
{
  ew_masks_free (editor->now.masks);
  editor->now.masks = copy_masks (masks, EW_MOST_MASKS);
}

void
ew_editor_init (EwEditor *editor, GimpDrawable *layer, const EwEditorListener *listener)
{
  *editor = (EwEditor){ .now = { NULL, -1, -1 }, .layer = layer, .listener = *listener };
  replace_masks (editor, NULL);
}

void
ew_editor_forget_steps (EwEditor *editor)
{
  g_queue_clear_full (&editor->past, free_snapshot);
  g_queue_clear_full (&editor->future, free_snapshot);
}

void
ew_editor_clear (EwEditor *editor)
{
  ew_masks_free (editor->now.masks);
  ew_editor_forget_steps (editor);
}

EwLocalMask *
ew_editor_mask (const EwEditor *editor)
{
  return editor->now.mask < 0 ? NULL : &editor->now.masks->masks[editor->now.mask];
}

EwPart *
ew_editor_part (const EwEditor *editor)
{
  return editor->now.part < 0 ? NULL : &ew_editor_mask (editor)->parts[editor->now.part];
}

static void
point_at (EwEditor *editor, const int mask, const int part)
{
  EwEdit *now = &editor->now;

  now->mask = MIN (MAX (mask, 0), now->masks->count - 1);
  now->part = now->mask < 0 ? -1 : MIN (MAX (part, 0), now->masks->masks[now->mask].n_parts - 1);
  editor->topic = NULL;
}

void
ew_editor_choose (EwEditor *editor, const int mask, const int part)
{
  point_at (editor, mask, part);
  editor->listener.chosen (editor->listener.data);
}

void
ew_editor_begin (EwEditor *editor, const void *topic)
{
  const gint64 now = g_get_monotonic_time ();
  const gboolean goes_on
      = topic && editor->topic
        && now - editor->last_change < (topic == editor->topic ? SAME_DRAG : SAME_MOMENT);

  editor->topic = topic;
  editor->last_change = now;
  if (goes_on)
    return;
  g_queue_clear_full (&editor->future, free_snapshot);
  g_queue_push_head (&editor->past, snapshot (editor));
  if (editor->past.length > MOST_STEPS)
    free_snapshot (g_queue_pop_tail (&editor->past));
}

void
ew_editor_end (EwEditor *editor, const EwRect *rect)
{
  editor->listener.edited (editor->listener.data, rect);
}

static void
end_at (EwEditor *editor, const int mask, const int part)
{
  point_at (editor, mask, part);
  ew_editor_end (editor, NULL);
}

gboolean
ew_editor_can_step (const EwEditor *editor, const int direction)
{
  return (direction < 0 ? editor->past : editor->future).length > 0;
}

void
ew_editor_step (EwEditor *editor, const int direction)
{
  EwEdit *edit = g_queue_pop_head (direction < 0 ? &editor->past : &editor->future);

  if (!edit)
    return;
  g_queue_push_head (direction < 0 ? &editor->future : &editor->past, snapshot (editor));
  replace_masks (editor, edit->masks);
  end_at (editor, edit->mask, edit->part);
  free_snapshot (edit);
}

void
ew_editor_load (EwEditor *editor, const EwMasks *masks, const int chosen)
{
  if (ew_editor_can_step (editor, -1))
    ew_editor_begin (editor, NULL);
  g_queue_clear_full (&editor->future, free_snapshot);
  replace_masks (editor, masks);
  for (int i = 0; i < editor->now.masks->count; i++)
    {
      EwLocalMask *mask = &editor->now.masks->masks[i];

      if (!mask->name[0])
        ew_local_mask_rename (mask, _ (ew_local_mask_kind (mask)));
    }
  end_at (editor, chosen, 0);
}

static gboolean
refuses (const EwEditor *editor, const EwError why)
{
  if (why)
    editor->listener.failed (editor->listener.data, why);
  return why != NULL;
}

static gboolean
is_taken (const EwMasks *masks, const char *name)
{
  for (int i = 0; i < masks->count; i++)
    if (g_str_equal (masks->masks[i].name, name))
      return TRUE;
  return FALSE;
}

/* "Sky" is followed by "Sky 2", and that by "Sky 3". */
static void
name_apart (const EwMasks *masks, EwLocalMask *mask)
{
  g_autoptr (GRegex) number = g_regex_new (" [0-9]{1,2}$", 0, 0, NULL);
  g_autofree char *stem = g_regex_replace_literal (number, mask->name, -1, 0, "", 0, NULL);

  for (int n = 2; n <= EW_MOST_MASKS && is_taken (masks, mask->name); n++)
    {
      g_autofree char *name = g_strdup_printf ("%s %d", stem, n);

      ew_local_mask_rename (mask, name);
    }
}

void
ew_editor_insert_mask (EwEditor *editor, const EwLocalMask *mask, const int place)
{
  EwMasks *masks = editor->now.masks;
  EwLocalMask copy;

  if (refuses (editor,
               masks->count < EW_MOST_MASKS ? NULL : N_ ("There is no room for another mask.")))
    return;
  ew_editor_begin (editor, NULL);
  ew_local_mask_copy (&copy, mask);
  name_apart (masks, &copy);
  for (int i = masks->count++; i > place; i--)
    masks->masks[i] = masks->masks[i - 1];
  masks->masks[place] = copy;
  end_at (editor, place, EW_MOST_PARTS);
  editor->listener.added (editor->listener.data);
}

static EwError
make_part (const EwEditor *editor, const EwPartKind kind, EwPart *part)
{
  *part = ew_part_new (kind, gimp_drawable_get_width (editor->layer),
                       gimp_drawable_get_height (editor->layer));
  return kind == EW_PART_SELECTION ? ew_selection_read (editor->layer, &part->found) : NULL;
}

void
ew_editor_add_mask (EwEditor *editor, const EwPartKind kind)
{
  EwLocalMask mask;

  ew_local_mask_init (&mask);
  ew_local_mask_rename (&mask, _ (ew_part_kinds[kind].label));
  if (!refuses (editor, make_part (editor, kind, &mask.parts[mask.n_parts++])))
    ew_editor_insert_mask (editor, &mask, editor->now.masks->count);
  ew_local_mask_clear (&mask);
}

void
ew_editor_move_mask (EwEditor *editor, const int direction)
{
  EwLocalMask *mask = ew_editor_mask (editor);
  const int place = editor->now.mask + direction;

  if (!mask || place < 0 || place >= editor->now.masks->count)
    return;
  ew_editor_begin (editor, NULL);

  const EwLocalMask other = mask[direction];

  mask[direction] = *mask;
  *mask = other;
  end_at (editor, place, editor->now.part);
}

void
ew_editor_remove_mask (EwEditor *editor)
{
  EwMasks *masks = editor->now.masks;

  if (!ew_editor_mask (editor))
    return;
  ew_editor_begin (editor, NULL);
  ew_local_mask_clear (ew_editor_mask (editor));
  masks->count--;
  for (int i = editor->now.mask; i < masks->count; i++)
    masks->masks[i] = masks->masks[i + 1];
  end_at (editor, editor->now.mask, 0);
}

void
ew_editor_add_part (EwEditor *editor, const EwPartKind kind, const EwCombine combine)
{
  EwLocalMask *mask = ew_editor_mask (editor);
  EwPart part;

  if (!mask
      || refuses (editor, mask->n_parts < EW_MOST_PARTS
                              ? make_part (editor, kind, &part)
                              : N_ ("This mask has no room for another part.")))
    return;
  ew_editor_begin (editor, NULL);
  part.values[EW_PART_COMBINE] = combine;
  mask->parts[mask->n_parts++] = part;
  end_at (editor, editor->now.mask, EW_MOST_PARTS);
  editor->listener.added (editor->listener.data);
}

void
ew_editor_remove_part (EwEditor *editor)
{
  EwLocalMask *mask = ew_editor_mask (editor);

  if (!ew_editor_part (editor))
    return;
  ew_editor_begin (editor, NULL);
  ew_part_clear (ew_editor_part (editor));
  mask->n_parts--;
  for (int i = editor->now.part; i < mask->n_parts; i++)
    mask->parts[i] = mask->parts[i + 1];
  end_at (editor, editor->now.mask, editor->now.part);
}

void
ew_editor_find_again (EwEditor *editor)
{
  EwPart *part = ew_editor_part (editor), fresh;

  if (!part || refuses (editor, make_part (editor, part->kind, &fresh)))
    return;
  ew_editor_begin (editor, NULL);
  ew_shared_unref (part->found.raster);
  part->found = fresh.found;
  part->n_found = 0;
  ew_editor_end (editor, NULL);
}
