plener_add_unit(plener_lang sigma_schedule parts.cpp scheduler.cpp)
