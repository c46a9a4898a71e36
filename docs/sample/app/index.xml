<?xml version="1.0" encoding="UTF-8"?>
<html xmlns="http://www.w3.org/1999/xhtml">
  <head>
    <title>Evening weather</title>
    <link rel="stylesheet" type="text/css" href="style/main.css"/>
  </head>
  <body>
    <h1>Evening weather</h1>
    <p>Clear, with a light wind from the west.</p>
  </body>
</html>
