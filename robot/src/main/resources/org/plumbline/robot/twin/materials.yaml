# Round, typical figures for dry surfaces, not measurements. A cell's twin.materials changes them or adds rows.
unknown:   {density_kg_m3: 800,  friction: 0.4,  restitution: 0.1}
aluminium: {density_kg_m3: 2700, friction: 0.45, restitution: 0.2}
cardboard: {density_kg_m3: 200,  friction: 0.5,  restitution: 0.05}
ceramic:   {density_kg_m3: 2400, friction: 0.4,  restitution: 0.2}
foam:      {density_kg_m3: 40,   friction: 0.8,  restitution: 0.1}
fruit:     {density_kg_m3: 950,  friction: 0.5,  restitution: 0.1}
glass:     {density_kg_m3: 2500, friction: 0.35, restitution: 0.3}
plastic:   {density_kg_m3: 1050, friction: 0.35, restitution: 0.25}
rubber:    {density_kg_m3: 1150, friction: 1.0,  restitution: 0.6}
steel:     {density_kg_m3: 7850, friction: 0.4,  restitution: 0.25}
timber:    {density_kg_m3: 500,  friction: 0.45, restitution: 0.2}
wood:      {density_kg_m3: 650,  friction: 0.45, restitution: 0.2}
