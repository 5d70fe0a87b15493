/* SPDX-License-Identifier: LGPL-3.0-or-later */
/* A tool as a GEGL operation. */
#pragma once

#include "core/tools/tool.h"

/* Registers edgewise:NAME. */
void ew_operation_register (const EwTool *tool);
