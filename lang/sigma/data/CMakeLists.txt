plener_add_unit(plener_lang sigma_data
  column.cpp data_file.cpp layout.cpp records.cpp separator.cpp)
