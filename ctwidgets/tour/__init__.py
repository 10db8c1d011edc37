"""The tour, as plain data that needs no kernel once it is written. widgets/views/tour.js shows it."""
