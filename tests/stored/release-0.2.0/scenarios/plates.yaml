# Orders for plates, several across the ribbon, with grades of glass and a scanner's defect map.
#
# The orders and the map are made up. Cycle times, change times, prices and defect densities are
# assumptions.
name: Plates
line:
  machines: 4
  cycle_time: 18 s
  ribbon:
    pull: 700 t/day          # with the gross width and the thickness, this gives the speed
    gross_width: 3500 mm     # the edges are lost
    width: 3210 mm           # what is left to cut plates from
    thickness: 4 mm
  layout: {max_across: 4, turn: true}   # so the table's quantities are plates; a row may override it
  dispatch: ready            # a job that accepts a defect then takes the flawed glass by itself
  min_scrap: 150 mm
  rack_change: 60 s
  job_change: 90 s
  defects:
    at: plates-defects.csv   # seen by the scanner in the first 40 m
    per_m2:                  # and random ones, by size
      - {size: 0.3 mm, per_m2: 0.04}
      - {size: 1.5 mm, per_m2: 0.006}
economics: {price_per_tonne: 620 EUR, cullet_value_per_tonne: 90 EUR}
jobs: plates.csv
