target_sources(plener_lang PRIVATE column.cpp data_file.cpp layout.cpp records.cpp separator.cpp)
