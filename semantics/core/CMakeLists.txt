ravel_library(ravel_core Boost::headers fmt::fmt Threads::Threads)
