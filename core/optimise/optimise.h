#pragma once

#include "core/packing/item.h"
