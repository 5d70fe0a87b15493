/* SPDX-License-Identifier: LGPL-3.0-or-later */
#include "ui/layers/picker.h"

#include <cairo-gobject.h>

#include "plugin/layers/hidden.h"
#include "plugin/layers/related.h"
#include "ui/layers/thumbnail.h"

/* In widget units. */
#define THUMBNAIL_WIDTH 40
#define THUMBNAIL_HEIGHT 28
#define THUMBNAIL_GAP 6

enum
{
  COLUMN_ID, /* a layer's, or one of the two below */
  COLUMN_NAME,
  COLUMN_THUMBNAIL,
  COLUMN_IS_LAYER,
  COLUMN_IS_CHOICE,
  N_COLUMNS,
};

enum
{
  ID_NONE = 0,
  ID_HEADING = -1,
};

typedef struct
{
  GtkComboBox *combo;
  GimpDrawable *target;
  char *none;
  char *listed;       /* the rows' ids and names, to tell when they change */
  int chosen;         /* an id */
  gboolean refilling; /* then the combo box changes by itself */
  guint painter;      /* fetches the thumbnails, a row at a time */
  int next_to_paint;
} Picker;

static Picker *
picker_of (GtkComboBox *combo)
{
  return g_object_get_data (G_OBJECT (combo), "ew-picker");
}

static void
picker_free (void *data)
{
  Picker *picker = data;

  g_clear_handle_id (&picker->painter, g_source_remove);
  g_free (picker->none);
  g_free (picker->listed);
  g_free (picker);
}

/* Appends `items`, which it frees, and all inside them, from the top of the stack down. */
static void
collect (GPtrArray *layers, GimpItem **items)
{
  for (GimpItem **item = items; item && *item; item++)
    {
      g_ptr_array_add (layers, *item);
      if (gimp_item_is_group (*item))
        collect (layers, gimp_item_get_children (*item));
    }
  g_free ((void *)items);
}

static GPtrArray *
layers_of (GimpImage *image)
{
  GPtrArray *layers = g_ptr_array_new ();

  collect (layers, (GimpItem **)gimp_image_get_layers (image));
  return layers;
}

static void
add_row (GtkListStore *store, GString *listed, const int id, const char *name)
{
  gtk_list_store_insert_with_values (store, NULL, -1, COLUMN_ID, id, COLUMN_NAME, name,
                                     COLUMN_IS_LAYER, id > 0, COLUMN_IS_CHOICE, id != ID_HEADING,
                                     -1);
  g_string_append_printf (listed, "%d %s\n", id, name ? name : "");
}

static void
add_image (const Picker *picker, GtkListStore *store, GString *listed, GimpImage *image,
           const gboolean with_heading)
{
  g_autoptr (GPtrArray) layers = layers_of (image);
  g_autofree char *title = with_heading ? gimp_image_get_name (image) : NULL;

  if (with_heading && layers->len > 0)
    add_row (store, listed, ID_HEADING, title);
  g_ptr_array_remove (layers, picker->target);
  for (guint i = 0; i < layers->len; i++)
    {
      g_autofree char *name = gimp_item_get_name (layers->pdata[i]);

      add_row (store, listed, gimp_item_get_id (layers->pdata[i]), name);
    }
}

static GtkListStore *
list_layers (const Picker *picker, GString *listed)
{
  GtkListStore *store
      = gtk_list_store_new (N_COLUMNS, G_TYPE_INT, G_TYPE_STRING, CAIRO_GOBJECT_TYPE_SURFACE,
                            G_TYPE_BOOLEAN, G_TYPE_BOOLEAN);
  GimpImage *own = gimp_item_get_image (GIMP_ITEM (picker->target));
  g_autofree GimpImage **images = ew_user_images ();

  if (picker->none)
    add_row (store, listed, ID_NONE, picker->none);
  add_image (picker, store, listed, own, FALSE);
  for (GimpImage **image = images; image && *image; image++)
    if (*image != own)
      add_image (picker, store, listed, *image, TRUE);
  return store;
}

/* The id of the nearest layer in the target's stack, preferring its size and passing over groups.
 * If it is alone there, that of a layer of its size in another image. */
static int
likeliest (const Picker *picker)
{
  GimpImage *own = gimp_item_get_image (GIMP_ITEM (picker->target));
  g_autofree GimpImage **images = ew_user_images ();
  const int far = 1 << 20;
  int best = ID_NONE, lowest = 3 * far;

  for (GimpImage **image = images; image && *image; image++)
    {
      g_autoptr (GPtrArray) layers = layers_of (*image);
      guint place = 0;

      g_ptr_array_find (layers, picker->target, &place);
      for (guint i = 0; i < layers->len; i++)
        {
          GimpItem *layer = layers->pdata[i];
          const int cost = abs ((int)i - (int)place) + (*image == own ? 0 : 2 * far)
                           + (ew_same_size (GIMP_DRAWABLE (layer), picker->target) ? 0 : far);

          if (cost < lowest && layer != GIMP_ITEM (picker->target) && !gimp_item_is_group (layer))
            {
              lowest = cost;
              best = gimp_item_get_id (layer);
            }
        }
    }
  return best;
}

/* The thumbnail in the middle of a box of the same size for all, so that the names line up. */
static cairo_surface_t *
boxed_thumbnail (GimpDrawable *layer, const int density)
{
  const int width = THUMBNAIL_WIDTH * density;
  const int height = THUMBNAIL_HEIGHT * density;
  cairo_surface_t *box = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, width, height);
  cairo_surface_t *picture = ew_thumbnail_new (layer, 2 * width, NULL);
  cairo_t *cr = cairo_create (box);

  cairo_set_source_rgba (cr, 0.5, 0.5, 0.5, 0.3);
  cairo_paint (cr);
  if (picture)
    {
      const double picture_width = cairo_image_surface_get_width (picture);
      const double picture_height = cairo_image_surface_get_height (picture);
      const double scale = MIN (width / picture_width, height / picture_height);

      cairo_translate (cr, width / 2.0, height / 2.0);
      cairo_scale (cr, scale, scale);
      cairo_set_source_surface (cr, picture, -picture_width / 2, -picture_height / 2);
      cairo_paint (cr);
      cairo_surface_destroy (picture);
    }
  cairo_destroy (cr);
  cairo_surface_set_device_scale (box, density, density);
  return box;
}

static gboolean
paint_next (void *data)
{
  Picker *picker = data;
  GtkTreeModel *model = gtk_combo_box_get_model (picker->combo);
  GtkTreeIter row;
  int id;

  if (!gtk_tree_model_iter_nth_child (model, &row, NULL, picker->next_to_paint++))
    {
      picker->painter = 0;
      return G_SOURCE_REMOVE;
    }
  gtk_tree_model_get (model, &row, COLUMN_ID, &id, -1);
  if (id > 0 && gimp_item_id_is_valid (id))
    {
      cairo_surface_t *thumbnail = boxed_thumbnail (
          gimp_drawable_get_by_id (id), gtk_widget_get_scale_factor (GTK_WIDGET (picker->combo)));

      gtk_list_store_set (GTK_LIST_STORE (model), &row, COLUMN_THUMBNAIL, thumbnail, -1);
      cairo_surface_destroy (thumbnail);
    }
  return G_SOURCE_CONTINUE;
}

/* The number of the row with `wanted`, or -1. */
static int
find_row (GtkTreeModel *model, const int wanted)
{
  GtkTreeIter row;
  int id;

  for (int i = 0; gtk_tree_model_iter_nth_child (model, &row, NULL, i); i++)
    {
      gtk_tree_model_get (model, &row, COLUMN_ID, &id, -1);
      if (id == wanted)
        return i;
    }
  return -1;
}

static void
on_changed (GtkComboBox *combo, Picker *picker)
{
  GtkTreeIter row;

  if (picker->refilling)
    g_signal_stop_emission_by_name (combo, "changed");
  else if (gtk_combo_box_get_active_iter (combo, &row))
    gtk_tree_model_get (gtk_combo_box_get_model (combo), &row, COLUMN_ID, &picker->chosen, -1);
}

void
ew_layer_picker_refresh (GtkComboBox *combo)
{
  Picker *picker = picker_of (combo);
  g_autoptr (GString) listed = g_string_new (NULL);
  g_autoptr (GtkListStore) store = list_layers (picker, listed);
  GtkTreeModel *model = GTK_TREE_MODEL (store);
  const int before = picker->chosen;

  if (g_strcmp0 (listed->str, picker->listed) == 0)
    return;
  g_free (picker->listed);
  picker->listed = g_strdup (listed->str);

  /* No other layer is put in the place of one that has been deleted. */
  if (find_row (model, before) < 0)
    picker->chosen = before == ID_NONE ? likeliest (picker) : ID_NONE;
  picker->refilling = TRUE;
  gtk_combo_box_set_model (combo, model);
  gtk_combo_box_set_active (combo, find_row (model, picker->chosen));
  picker->refilling = FALSE;
  if (picker->chosen != before)
    g_signal_emit_by_name (combo, "changed");

  picker->next_to_paint = 0;
  if (!picker->painter)
    picker->painter = g_idle_add (paint_next, picker);
}

GimpDrawable *
ew_layer_picker_get (GtkComboBox *combo)
{
  const int id = picker_of (combo)->chosen;

  return id != ID_NONE && gimp_item_id_is_valid (id) ? gimp_drawable_get_by_id (id) : NULL;
}

void
ew_layer_picker_swap (GtkComboBox *combo)
{
  Picker *picker = picker_of (combo);
  GimpDrawable *chosen = ew_layer_picker_get (combo);

  g_return_if_fail (chosen != NULL);
  picker->chosen = gimp_item_get_id (GIMP_ITEM (picker->target));
  picker->target = chosen;
  ew_layer_picker_refresh (combo);
}

GtkWidget *
ew_layer_picker_new (GimpDrawable *target, const char *none, GimpDrawable *last)
{
  GtkWidget *combo = gtk_combo_box_new ();
  GtkCellLayout *layout = GTK_CELL_LAYOUT (combo);
  GtkCellRenderer *thumbnail = gtk_cell_renderer_pixbuf_new ();
  GtkCellRenderer *name = gtk_cell_renderer_text_new ();
  Picker *picker = g_new0 (Picker, 1);

  picker->combo = GTK_COMBO_BOX (combo);
  picker->target = target;
  picker->none = g_strdup (none);
  picker->chosen = last && last != target ? gimp_item_get_id (GIMP_ITEM (last)) : ID_NONE;
  g_object_set_data_full (G_OBJECT (combo), "ew-picker", picker, picker_free);
  g_signal_connect (combo, "changed", G_CALLBACK (on_changed), picker);

  gtk_cell_renderer_set_fixed_size (thumbnail, THUMBNAIL_WIDTH + THUMBNAIL_GAP, THUMBNAIL_HEIGHT);
  gtk_cell_renderer_set_alignment (thumbnail, 0, 0.5f);
  gtk_combo_box_set_popup_fixed_width (picker->combo, FALSE);
  gtk_cell_layout_pack_start (layout, thumbnail, FALSE);
  gtk_cell_layout_set_attributes (layout, thumbnail, "surface", COLUMN_THUMBNAIL, "visible",
                                  COLUMN_IS_LAYER, "sensitive", COLUMN_IS_CHOICE, NULL);
  g_object_set (name, "ellipsize", PANGO_ELLIPSIZE_MIDDLE, NULL);
  gtk_cell_layout_pack_start (layout, name, TRUE);
  gtk_cell_layout_set_attributes (layout, name, "text", COLUMN_NAME, "sensitive", COLUMN_IS_CHOICE,
                                  NULL);
  ew_layer_picker_refresh (picker->combo);
  return combo;
}
